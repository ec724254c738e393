<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>dev.tern.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <description>Leads Gradle from the plugin id dev.tern to the plugin.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-gradle</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <properties>
    <!-- Flattening otherwise passes over a module of this packaging. -->
    <updatePomFile>true</updatePomFile>
  </properties>
</project>
