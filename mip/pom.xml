<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbsp</groupId>
    <artifactId>rbsp</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>rbsp-mip</artifactId>
  <description>The integer programme: CP-SAT for the exact solver, and exports</description>

  <properties>
    <module.name>org.rbsp.mip</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
