package dev.tern.swap;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One class path of a project before the swap, as its build tool knows it. */
public interface Build {
  /** Returns every artifact, at the version that the build tool selected. */
  List<Coordinates> artifacts();

  /**
   * Returns what the build asks for when OkHttp, its companions and Tern's artifacts are left out,
   * along with whatever only they bring.
   */
  List<Coordinates> artifactsWithoutOkHttp();

  default boolean isForAndroid() {
    return false;
  }

  Sources sources() throws SwapException;

  /** Returns the version of the project's Kotlin compiler, or null if that is not known. */
  @Nullable String kotlinCompiler();

  /** Returns the file of each artifact that can be had, except those that the swap replaces. */
  Map<Coordinates, Path> libraries();

  /** Returns the jar or Android archive of an artifact, and downloads it if need be. */
  Path fetch(Coordinates artifact) throws SwapException;
}
