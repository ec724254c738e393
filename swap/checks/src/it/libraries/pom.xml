<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>libraries</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>reaches-inside</module>
    <module>needs-newer</module>
    <module>uses-okio3</module>
  </modules>
</project>
