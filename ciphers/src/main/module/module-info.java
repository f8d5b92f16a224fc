/** Skeletons, published ciphers, key schedules and design files. */
open module dev.widetrail.ciphers {
  requires transitive dev.widetrail.framework;
  requires com.fasterxml.jackson.dataformat.toml;

  exports dev.widetrail.ciphers;
}
