<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>recipes</artifactId>
  <packaging>pom</packaging>
  <description>The test writes each module's POM from the manual.</description>
  <modules>
    <module>swapped</module>
    <module>unswapped</module>
    <module>kotlin</module>
    <module>relocated</module>
  </modules>
</project>
