package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.body.PathBody;
import dev.tern.internal.cache.HttpCache;
import dev.tern.internal.store.FileSystemStore;
import dev.tern.internal.store.OkioFolder;
import okio.FileSystem;
import okio.Path;
import org.jspecify.annotations.Nullable;

/** The bodies of the members that take or return Okio 3's {@link Path}. See forwarders.txt. */
final class PathMembers {
  private PathMembers() {}

  static HttpCache cache(FileSystem fileSystem, Path directory, long maxSize) {
    if (requireNonNull(fileSystem, "fileSystem").equals(FileSystem.SYSTEM)) {
      return new HttpCache(directory.toFile(), maxSize);
    }
    OkioFolder folder = new OkioFolder(fileSystem, directory);
    return new HttpCache(new FileSystemStore(folder, maxSize), folder);
  }

  static Path directoryPath(Cache cache) {
    return Path.get(cache.directory());
  }

  static RequestBody create(Path path, FileSystem fileSystem, @Nullable MediaType contentType) {
    return new PathBody(
        contentType, requireNonNull(fileSystem, "fileSystem"), requireNonNull(path, "path"));
  }
}
