<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>tern-tls</artifactId>
  <description>The okhttp3.tls API: certificates, keys and PEM files.</description>
  <properties>
    <android.check.skip>false</android.check.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-core</artifactId>
    </dependency>
  </dependencies>
</project>
