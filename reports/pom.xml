<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.morcheck</groupId>
    <artifactId>morcheck-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>morcheck-reports</artifactId>
  <name>morcheck reports</name>
  <description>Studies, plots and pages.</description>

  <dependencies>
    <dependency>
      <groupId>org.morcheck</groupId>
      <artifactId>morcheck-oracle</artifactId>
    </dependency>
    <dependency>
      <groupId>org.morcheck</groupId>
      <artifactId>morcheck-prover</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
    </dependency>
    <dependency>
      <groupId>org.morcheck</groupId>
      <artifactId>morcheck-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>module-boundaries</id>
            <configuration>
              <rules>
                <bannedDependencies>
                  <includes combine.children="append">
                    <include>org.morcheck:morcheck-model</include>
                    <include>org.morcheck:morcheck-reference</include>
                    <include>org.morcheck:morcheck-fast</include>
                    <include>org.morcheck:morcheck-properties</include>
                    <include>org.morcheck:morcheck-oracle</include>
                    <include>org.morcheck:morcheck-checker</include>
                    <include>org.morcheck:morcheck-prover</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
