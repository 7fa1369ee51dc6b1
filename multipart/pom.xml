<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bodywork</groupId>
    <artifactId>bodywork-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodywork-multipart</artifactId>
  <description>Streaming multipart requests and replies.</description>

  <dependencies>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-form</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-fileupload2-core</artifactId>
      <version>2.0.0-M5</version>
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
