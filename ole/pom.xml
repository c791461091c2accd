<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>docfile</groupId>
    <artifactId>docfile-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>docfile-ole</artifactId>
  <description>Property sets, document types, embedded objects and MSI names</description>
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
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
