<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbsp</groupId>
    <artifactId>rbsp</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>rbsp-cli</artifactId>
  <description>The rbsp command</description>

  <properties>
    <module.name>org.rbsp.cli</module.name>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-benchmarks</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rbsp</groupId>
      <artifactId>rbsp-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>rbsp-cli</finalName>
    <plugins>
      <plugin>
        <!-- target/bin and target/lib are the program: scripts/rbsp runs them, and the archive holds them. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>remove-old-program</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete file="target/built"/>
                <delete dir="target/lib"/>
                <delete dir="target/bin"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>complete-program</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="target/rbsp-cli.jar" todir="target/lib"/>
                <copy todir="target/bin">
                  <fileset dir="src/main/bin"/>
                </copy>
                <chmod file="target/bin/rbsp" perm="755"/>
                <!-- scripts/rbsp builds again when a source file is newer than this stamp. -->
                <touch file="target/built"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>write-archive</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="top" value="rbsp-${project.version}"/>
                    <java classname="org.rbsp.cli.CompletionScriptGenerator" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                      <arg file="target/rbsp.bash"/>
                    </java>
                    <java classname="org.rbsp.cli.ThirdPartyNoticesGenerator" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                      <arg file="src/archive/components.txt"/>
                      <arg file="target/THIRD-PARTY.txt"/>
                    </java>
                    <delete file="target/${top}.zip"/>
                    <!-- Nearly all of it is jars, which are compressed already. -->
                    <zip destfile="target/${top}.zip" compress="false">
                      <zipfileset prefix="${top}" dir="target" includes="bin/rbsp" filemode="755"/>
                      <zipfileset prefix="${top}" dir="target" includes="bin/*.*,lib/*.jar,THIRD-PARTY.txt"/>
                      <zipfileset prefix="${top}/completion" file="target/rbsp.bash"/>
                      <zipfileset prefix="${top}" dir=".." includes="examples/plugin/build" filemode="755"/>
                      <zipfileset prefix="${top}" dir=".." includes="README.md,CHANGELOG.md,CONTRIBUTING.md,CITATION.cff,docs/**,examples/**,scripts/python/pyproject.toml,scripts/python/rbsp/*" excludes="examples/plugin/build,**/results/**"/>
                    </zip>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
