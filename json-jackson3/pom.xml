<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bodywork</groupId>
    <artifactId>bodywork-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodywork-json-jackson3</artifactId>
  <description>JSON on Jackson 3.</description>

  <dependencies>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-json-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>3.3.0</version>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-tck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
