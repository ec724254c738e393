<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of other libraries would reach every user. -->
  <groupId>dev.tern</groupId>
  <artifactId>tern-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <description>Keeps Tern's core and add-ons at one version.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-brotli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-dispatch</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-doh</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-inspector</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-logging</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-mockwebserver</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-sse</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-tls</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-zstd</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
