<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bodywork</groupId>
    <artifactId>bodywork-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodywork-transport-hc5</artifactId>
  <description>A streaming Feign client on Apache HttpClient 5.</description>

  <dependencies>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-codec-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.httpcomponents.client5</groupId>
      <artifactId>httpclient5</artifactId>
      <version>5.6.5</version>
    </dependency>
    <dependency>
      <groupId>dev.bodywork</groupId>
      <artifactId>bodywork-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
