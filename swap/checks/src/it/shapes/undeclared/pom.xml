<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>undeclared</artifactId>
  <description>A library that uses the Okio 3 that OkHttp brings.</description>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>uses-okio3</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
</project>
