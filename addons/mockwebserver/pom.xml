<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>tern-mockwebserver</artifactId>
  <description>A scriptable server for tests: the mockwebserver3 and okhttp3.mockwebserver APIs.</description>
  <properties>
    <android.check.skip>false</android.check.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-core</artifactId>
    </dependency>
    <!-- okhttp3.mockwebserver.MockWebServer extends a JUnit 4 rule, so every user of it needs this. -->
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>${junit4.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
