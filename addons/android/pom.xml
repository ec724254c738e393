<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tern-android</artifactId>
  <description>The core with what only Android has. It takes the place of tern-core.</description>

  <properties>
    <android.check.skip>false</android.check.skip>
  </properties>

  <dependencies>
    <!-- Packed into this module's archives. -->
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.squareup.okio</groupId>
      <artifactId>okio</artifactId>
    </dependency>
    <!-- Only ActivityChains needs it. -->
    <dependency>
      <groupId>dev.tern</groupId>
      <artifactId>tern-dispatch</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!--
        The stubs declare the few members of Android that this module names, so that it builds without
        Android's SDK. They are not shipped, and interop/android runs the result on the real classes.
      -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${project.basedir}/src/stubs/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <!-- Rewrites each jar with the core inside, and wraps it in an Android archive. -->
          <execution>
            <id>archives</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <dirname property="core" file="${dev.tern:tern-core:jar}"/>
                <macrodef name="pack">
                  <attribute name="classes"/>
                  <attribute name="suffix"/>
                  <sequential>
                    <local name="name"/>
                    <property name="name" value="${project.build.directory}/${project.build.finalName}@{suffix}"/>
                    <delete file="${name}.jar"/>
                    <delete file="${name}.aar"/>
                    <zip destfile="${name}.jar" duplicate="preserve" modificationtime="2026-12-21T00:00:00">
                      <sort>
                        <fileset dir="${project.build.directory}/@{classes}" includes="okhttp3/** dev/**"/>
                      </sort>
                      <zipfileset src="${core}/tern-core-${project.version}@{suffix}.jar"
                                  excludes="module-info.class okhttp3/OkHttp.class"/>
                    </zip>
                    <concat destfile="${project.build.directory}/proguard.txt">
                      <zipfileset src="${name}.jar" includes="META-INF/proguard/*"/>
                    </concat>
                    <zip destfile="${name}.aar" modificationtime="2026-12-21T00:00:00">
                      <fileset dir="${project.basedir}/src/main/aar"/>
                      <fileset file="${project.build.directory}/proguard.txt"/>
                      <zipfileset file="${name}.jar" fullpath="classes.jar"/>
                    </zip>
                  </sequential>
                </macrodef>
                <pack classes="classes" suffix=""/>
                <pack classes="kotlin-classes" suffix="-kotlin"/>
                <attachartifact file="${project.build.directory}/${project.build.finalName}.aar" type="aar"/>
                <attachartifact file="${project.build.directory}/${project.build.finalName}-kotlin.aar" type="aar"
                                classifier="kotlin"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
