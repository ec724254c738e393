<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>android</artifactId>
  <description>The Android artifact.</description>
  <dependencies>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-android</artifactId>
      <version>5.5.1</version>
      <type>aar</type>
    </dependency>
  </dependencies>
</project>
