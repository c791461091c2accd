package docfile.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** Hadoop's mini cluster on loopback, with each block on both of its DataNodes. */
final class Hdfs implements AutoCloseable {
  final MiniDFSCluster cluster;

  Hdfs(Path folder) throws IOException {
    Configuration settings = new Configuration();
    settings.setInt("dfs.replication", 2);
    settings.setInt("dfs.namenode.fs-limits.min-block-size", 0);
    settings.setInt("dfs.blocksize", 1 << 20);
    cluster = new MiniDFSCluster.Builder(settings, folder.toFile()).numDataNodes(2).build();
    cluster.waitActive();
  }

  String address(String path) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + path;
  }

  void copy(List<Path> files, String target) throws IOException {
    for (Path file : files) {
      try (OutputStream output =
          cluster
              .getFileSystem()
              .create(new org.apache.hadoop.fs.Path(target + "/" + file.getFileName()))) {
        Files.copy(file, output);
      }
    }
  }

  @Override
  public void close() {
    cluster.shutdown();
  }
}
