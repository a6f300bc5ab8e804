<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.hvpde</groupId>
    <artifactId>hv-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>hv-solvers</artifactId>
  <name>hv-solvers</name>
  <description>Equations, time integrators and the fluent solver of hybrid-variable schemes.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-formula</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
        </configuration>
        <executions>
          <execution>
            <id>vector-kernel</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules jdk.incubator.vector</argLine>
              <!-- These hold the kernels together. The slow tests run on this kernel too. -->
              <includes>
                <include>PeriodicAdvectionTest</include>
                <include>VariableSpeedTest</include>
                <include>BoxRunTest</include>
                <include>LawKernelTest</include>
                <include>ThreadsTest</include>
              </includes>
              <reportNameSuffix>vector</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>narrow-vectors</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules jdk.incubator.vector -XX:MaxVectorSize=16</argLine>
              <includes>
                <include>PeriodicAdvectionTest</include>
                <include>LawKernelTest</include>
              </includes>
              <reportNameSuffix>narrow</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
