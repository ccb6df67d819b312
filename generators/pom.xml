<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbsp</groupId>
    <artifactId>rbsp</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>rbsp-generators</artifactId>
  <description>Random and adversarial families of instances, and graph files</description>

  <properties>
    <module.name>org.rbsp.generators</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-io</artifactId>
      <version>1.5.3</version>
      <!-- graph6 and sparse6 need none of these. -->
      <exclusions>
        <exclusion>
          <groupId>org.antlr</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apfloat</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.jheaps</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The packages that are not @Internal. -->
          <sourceFileIncludes>
            <include>org/rbsp/family/*.java</include>
            <include>org/rbsp/graph/*.java</include>
            <include>org/rbsp/reduction/*.java</include>
          </sourceFileIncludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
