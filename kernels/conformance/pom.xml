<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cepstra</groupId>
    <artifactId>cepstra-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cepstra-kernels-conformance</artifactId>
  <description>The numerical contract as tests, run on every backend at each vector width</description>

  <dependencies>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-kernels-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-reference</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-kernels-simd</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <!-- A JVM has one vector width, so each width gets a JVM. The default execution tests the reference. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>simd-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:+IgnoreUnrecognizedVMOptions -XX:MaxVectorSize=16</argLine>
              <reportNameSuffix>simd-128</reportNameSuffix>
              <systemPropertyVariables>
                <conformance.backend>simd</conformance.backend>
                <conformance.bits>128</conformance.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>simd-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2 -XX:MaxVectorSize=32</argLine>
              <reportNameSuffix>simd-256</reportNameSuffix>
              <systemPropertyVariables>
                <conformance.backend>simd</conformance.backend>
                <conformance.bits>256</conformance.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>simd-512</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:+IgnoreUnrecognizedVMOptions -XX:MaxVectorSize=64</argLine>
              <reportNameSuffix>simd-512</reportNameSuffix>
              <systemPropertyVariables>
                <conformance.backend>simd</conformance.backend>
                <conformance.bits>512</conformance.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
