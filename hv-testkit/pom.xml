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

  <artifactId>hv-testkit</artifactId>
  <name>hv-testkit</name>
  <description>jqwik generators and contracts for testing solvers on hybrid-variable fields.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
    </dependency>
  </dependencies>
</project>
