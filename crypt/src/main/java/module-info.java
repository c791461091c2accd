/** Opens and writes password-protected OOXML: .docx, .xlsx, .pptx and their kin. */
module docfile.crypt {
  requires transitive docfile.core;
  requires java.xml;
  requires static org.jspecify;

  exports docfile.crypt;
}
