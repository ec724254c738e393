<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>switched-off</artifactId>
  <description>A module that stays on OkHttp, on top of one that does not.</description>
  <properties>
    <tern.swap>false</tern.swap>
  </properties>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>direct</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
</project>
