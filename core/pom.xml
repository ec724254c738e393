<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tern</groupId>
    <artifactId>tern-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tern-core</artifactId>
  <description>The okhttp3 API, Tern's additions and the engine.</description>

  <properties>
    <android.check.skip>false</android.check.skip>
    <!-- Names of local variables are a tenth of the jar. An IDE reads them from the sources jar. -->
    <maven.compiler.debuglevel>lines,source</maven.compiler.debuglevel>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.squareup.okio</groupId>
      <artifactId>okio</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>${gson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <dependencies>
          <dependency>
            <groupId>org.apache.httpcomponents.client5</groupId>
            <artifactId>httpclient5</artifactId>
            <version>${httpclient5.version}</version>
            <exclusions>
              <exclusion>
                <groupId>*</groupId>
                <artifactId>*</artifactId>
              </exclusion>
            </exclusions>
          </dependency>
        </dependencies>
        <executions>
          <!-- Takes the Public Suffix List from HttpClient's jar: its rules, licence and version. -->
          <execution>
            <id>public-suffixes</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <concat destfile="${project.build.outputDirectory}/dev/tern/internal/url/public-suffixes.txt"
                        encoding="UTF-8" outputencoding="UTF-8">
                  <javaresource name="org/publicsuffix/list/effective_tld_names.dat"
                                classpathref="maven.plugin.classpath"/>
                  <filterchain>
                    <linecontainsregexp>
                      <regexp pattern="^([^/\s]|// (This Source Code|License, v|file, You can|VERSION:))"/>
                    </linecontainsregexp>
                  </filterchain>
                </concat>
                <copy file="${project.basedir}/../NOTICE" todir="${project.build.outputDirectory}/META-INF"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the tests a second time, on JAVA25_HOME's JDK and with Okio 3. -->
    <profile>
      <id>newest</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>newest</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <jvm>${env.JAVA25_HOME}/bin/java</jvm>
                  <reportsDirectory>${project.build.directory}/surefire-reports-newest</reportsDirectory>
                  <classpathDependencyExcludes>com.squareup.okio:okio</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>com.squareup.okio</groupId>
                      <artifactId>okio-jvm</artifactId>
                      <version>${okio3.version}</version>
                    </dependency>
                  </additionalClasspathDependencies>
                  <systemPropertyVariables>
                    <tern.newest>true</tern.newest>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Runs tests again on Android's path, with Conscrypt for TLS: see ConscryptFirst. -->
    <profile>
      <id>android</id>
      <properties>
        <!-- Conscrypt's trust manager looks into the sessions of the JDK's servers. -->
        <conscrypt.flags>--add-opens java.base/sun.security.ssl=ALL-UNNAMED</conscrypt.flags>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>conscrypt</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>okhttp3/**/*Test</include>
                    <include>dev/tern/internal/multiplex/*Test</include>
                    <include>dev/tern/cache/*Test</include>
                  </includes>
                  <excludedGroups>jvm</excludedGroups>
                  <argLine>${conscrypt.flags} -Dtern.conscrypt=2.9.0</argLine>
                  <reportsDirectory>${project.build.directory}/surefire-reports-conscrypt</reportsDirectory>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>org.conscrypt</groupId>
                      <artifactId>conscrypt-openjdk-uber</artifactId>
                      <version>2.9.0</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
              <execution>
                <id>old-conscrypt</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>ConscryptTest</include>
                    <include>TlsHandshakeTest</include>
                    <include>BadCertificateTest</include>
                  </includes>
                  <excludedGroups>jvm</excludedGroups>
                  <argLine>${conscrypt.flags} -Dtern.conscrypt=2.5.2</argLine>
                  <reportsDirectory>${project.build.directory}/surefire-reports-old-conscrypt</reportsDirectory>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>org.conscrypt</groupId>
                      <artifactId>conscrypt-openjdk-uber</artifactId>
                      <version>2.5.2</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
