<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bodywork</groupId>
    <artifactId>bodywork-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bodywork-examples</artifactId>
  <description>The demo, and the code that the manual shows. Not published.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-codec-api</artifactId>
    </dependency>
  </dependencies>
</project>
