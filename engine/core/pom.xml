<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cepstra</groupId>
    <artifactId>cepstra-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cepstra-core</artifactId>
  <description>Audio, features, codebooks, hidden Markov models and recognisers</description>

  <dependencies>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-kernels-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-reference</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-kernels-simd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>
</project>
