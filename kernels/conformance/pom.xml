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
    <dependency>
      <groupId>org.cepstra</groupId>
      <artifactId>cepstra-kernels-device</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <library.skip>true</library.skip>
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
          <execution>
            <!-- C2 sometimes compiles a kernel before the Vector API's methods have type profiles. Here it always does,
                 so a kernel that would then box its vectors fails on every run, and not only on a busy machine. -->
            <id>simd-unprofiled</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2 -XX:MaxVectorSize=32 -XX:-UseTypeProfile</argLine>
              <includes>
                <include>RepeatabilityTest</include>
              </includes>
              <reportNameSuffix>simd-unprofiled</reportNameSuffix>
              <systemPropertyVariables>
                <conformance.backend>simd</conformance.backend>
                <conformance.bits>256</conformance.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>device</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>device</reportNameSuffix>
              <systemPropertyVariables>
                <conformance.backend>device-on-jvm</conformance.backend>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>tornado</id>
      <activation>
        <property>
          <name>env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.cepstra</groupId>
          <artifactId>cepstra-kernels-tornado</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>tornado</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <!-- bin/test sets this from the SDK. -->
                  <argLine>${env.CEPSTRA_TORNADO_OPTIONS}</argLine>
                  <reportNameSuffix>tornado</reportNameSuffix>
                  <systemPropertyVariables>
                    <conformance.backend>tornado</conformance.backend>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
