<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>
  <description>A project apart from Tern's build, which uses the core and every add-on.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.tern</groupId>
        <artifactId>tern-bom</artifactId>
        <version>0.1.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-brotli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-dispatch</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-doh</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-inspector</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-logging</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-mockwebserver</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-sse</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-tls</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-zstd</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
