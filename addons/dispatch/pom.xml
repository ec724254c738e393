<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tern-dispatch</artifactId>
  <description>Chains of background and UI steps for the work around calls.</description>

  <properties>
    <android.check.skip>false</android.check.skip>
  </properties>

  <dependencies>
    <!-- Only ChainCallAdapterFactory needs these two. -->
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-core</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.squareup.retrofit2</groupId>
      <artifactId>retrofit</artifactId>
      <version>3.0.0</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
