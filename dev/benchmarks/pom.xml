<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bodywork</groupId>
    <artifactId>bodywork-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bodywork-benchmarks</artifactId>
  <description>JMH benchmarks of Bodywork beside its peers. Not published.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <jmh.version>1.37</jmh.version>
    <typecheck.options>-XepOpt:NullAway:CustomInitializerAnnotations=org.openjdk.jmh.annotations.Setup -XepOpt:NullAway:ExcludedFieldAnnotations=org.openjdk.jmh.annotations.Param</typecheck.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-json-jackson</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-json-jackson3</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-json-gson</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-json-moshi</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-xml-jaxb</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-multipart</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-transport-okhttp</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-transport-hc5</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.openfeign</groupId>
      <artifactId>feign-form</artifactId>
      <version>${feign.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.openfeign</groupId>
      <artifactId>feign-jackson</artifactId>
      <version>${feign.version}</version>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
      <version>${okhttp.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.mizosoft.methanol</groupId>
      <artifactId>methanol</artifactId>
      <version>1.9.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>bench</id>
      <properties>
        <!-- JMH's own command line: a pattern for the benchmarks to run, and any options. -->
        <jmh></jmh>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <inheritIo>true</inheritIo>
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <commandlineArgs>-classpath %classpath dev.bodywork.benchmarks.Benchmarks ${jmh}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
