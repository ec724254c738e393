package dev.tern.swap.gradle;

import dev.tern.swap.Sources;
import dev.tern.swap.SwapException;
import java.io.File;
import org.gradle.api.GradleException;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.ValueSource;
import org.gradle.api.provider.ValueSourceParameters;

/**
 * Reads sources so that only a change of the answer, not each edit, voids the configuration cache.
 */
public abstract class SourceScan implements ValueSource<Sources, SourceScan.Folders> {
  /** Where the sources are. */
  public interface Folders extends ValueSourceParameters {
    ListProperty<File> getFolders();
  }

  @Override
  public Sources obtain() {
    try {
      return Sources.in(getParameters().getFolders().get().stream().map(File::toPath).toList());
    } catch (SwapException e) {
      throw new GradleException(e.getMessage(), e);
    }
  }
}
