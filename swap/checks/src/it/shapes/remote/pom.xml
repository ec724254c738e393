<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>shapes</artifactId>
    <version>1</version>
  </parent>
  <artifactId>remote</artifactId>
  <description>OkHttp through a POM that the extension is the first to download.</description>
  <repositories>
    <repository>
      <id>example</id>
      <url>file://${project.basedir}/repository</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>elsewhere</artifactId>
      <version>1</version>
      <type>pom</type>
    </dependency>
  </dependencies>
</project>
