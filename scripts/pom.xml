<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbsp</groupId>
    <artifactId>rbsp</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>rbsp-scripts</artifactId>
  <description>The launcher, and tests that drive the built program through it</description>

  <properties>
    <module.name>org.rbsp.scripts</module.name>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
