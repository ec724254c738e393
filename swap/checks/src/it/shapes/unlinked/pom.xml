<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>unlinked</artifactId>
  <description>A library that will not link.</description>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>reaches-inside</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>example</groupId>
      <artifactId>needs-newer</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
</project>
