/** What an SPN is, and the engines that run any SPN. */
open module dev.widetrail.framework {
  requires transitive dev.widetrail.diffusion;
  requires transitive org.bouncycastle.provider;
  requires static jdk.incubator.vector;
  requires jdk.management;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;

  exports dev.widetrail.framework;
  exports dev.widetrail.framework.export;
  exports dev.widetrail.framework.operation;
  exports dev.widetrail.framework.script;
}
