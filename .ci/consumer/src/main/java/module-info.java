module consumer {
  requires docfile.nio;
  requires docfile.ole;
}
