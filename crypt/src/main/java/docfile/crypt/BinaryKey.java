package docfile.crypt;

/** The key of a .doc, .xls or .ppt. */
sealed interface BinaryKey permits Rc4, Xor {
  /** Old programs keep no more of a password. */
  int LONGEST_OLD_PASSWORD = 15;
}
