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

  <artifactId>hv-mpi</artifactId>
  <name>hv-mpi</name>
  <description>Hybrid-variable runs across MPI processes.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna-jpms</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>io.github.hvpde</groupId>
      <artifactId>hv-io</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
