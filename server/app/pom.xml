<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.suffixd</groupId>
    <artifactId>suffixd-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>suffixd-app</artifactId>
  <description>Configuration and wiring: starts a server, on a port or in process</description>

  <properties>
    <test.more>${test.sideBySide}</test.more>
    <test.jit/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.suffixd</groupId>
      <artifactId>suffixd-rpc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.suffixd</groupId>
      <artifactId>suffixd-cluster</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-inprocess</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-services</artifactId>
    </dependency>
    <!-- The JDK reads no private key in the older forms, PKCS #1 and SEC 1. -->
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.suffixd</groupId>
      <artifactId>suffixd-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.suffixd</groupId>
      <artifactId>suffixd-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
