<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>excluding</artifactId>
  <description>Uses a module and excludes its OkHttp.</description>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>direct</artifactId>
      <version>1</version>
      <exclusions>
        <exclusion>
          <groupId>com.squareup.okhttp3</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
