<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>docfile</groupId>
    <artifactId>docfile-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>docfile-bom</artifactId>
  <packaging>pom</packaging>
  <name>Docfile bill of materials</name>
  <description>One version for all the libraries of Docfile</description>
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>docfile</groupId>
        <artifactId>docfile-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>docfile</groupId>
        <artifactId>docfile-ole</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>docfile</groupId>
        <artifactId>docfile-crypt</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>docfile</groupId>
        <artifactId>docfile-mail</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>docfile</groupId>
        <artifactId>docfile-nio</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <build>
    <plugins>
      <plugin>
        <!-- Without its parent, it sets no version of JUnit or POI in a user's build. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <flattenMode>bom</flattenMode>
          <pomElements>
            <dependencies>remove</dependencies>
            <properties>remove</properties>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
