<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbsp</groupId>
    <artifactId>rbsp</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>rbsp-benchmarks</artifactId>
  <description>Experiments: ratios against proven optima, and scaling by JMH</description>

  <properties>
    <module.name>org.rbsp.benchmarks</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-mip</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-generators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- rbsp reproduce solves the very files that users find under examples/. -->
      <resource>
        <directory>../examples/paper</directory>
        <targetPath>org/rbsp/experiment/study/paper</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
