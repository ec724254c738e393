<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>shapes</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>direct</module>
    <module>transitive</module>
    <module>companions</module>
    <module>android</module>
    <module>provided</module>
    <module>with-moshi</module>
    <module>excluding</module>
    <module>pairs</module>
    <module>undeclared</module>
    <module>shaded</module>
    <module>unlinked</module>
    <module>waived</module>
    <module>remote</module>
    <module>switched-off</module>
  </modules>
</project>
