package org.example.apps;

import io.minio.GetObjectArgs;
import io.minio.MinioClient;
import io.minio.PutObjectArgs;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;

public final class MinioApp {
  private MinioApp() {}

  private static GetObjectArgs named(String name) {
    return GetObjectArgs.builder().bucket("bucket").object(name).build();
  }

  public static void main(String[] arguments) throws Exception {
    byte[] data = new byte[2_000_000];
    new Random(1).nextBytes(data);
    try (MinioClient minio =
        MinioClient.builder()
            .endpoint(arguments[0])
            .region("us-east-1")
            .credentials("user", "password")
            .build()) {
      minio.putObject(
          PutObjectArgs.builder().bucket("bucket").object("object").stream(
                  new ByteArrayInputStream(data), (long) data.length, -1L)
              .build());
      try (InputStream in = minio.getObject(named("object"))) {
        System.out.println("same: " + Arrays.equals(in.readAllBytes(), data));
      }
      Streams.print(arguments[0], minio.getObject(named("lines")));
    }
    // MinIO leaves threads of its own running.
    System.exit(0);
  }
}
