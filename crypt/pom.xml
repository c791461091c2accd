<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>docfile</groupId>
    <artifactId>docfile-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>docfile-crypt</artifactId>
  <name>Docfile passwords</name>
  <description>Password-protected Office documents</description>
  <dependencies>
    <dependency>
      <groupId>docfile</groupId>
      <artifactId>docfile-core</artifactId>
    </dependency>
    <dependency>
      <groupId>docfile</groupId>
      <artifactId>docfile-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-scratchpad</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- POI asks for it to write SHA-224 and the hashes that the JDK lacks. -->
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.87</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
