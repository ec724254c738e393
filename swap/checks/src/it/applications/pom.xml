<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>applications</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>retrofit</module>
    <module>kubernetes</module>
    <module>wire</module>
    <module>aws</module>
    <module>kotlin-1</module>
    <module>kotlin</module>
    <module>spring-boot</module>
  </modules>
</project>
