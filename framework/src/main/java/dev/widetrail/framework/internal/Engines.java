package dev.widetrail.framework.internal;

import com.google.common.base.Suppliers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.internal.bitsliced.BitslicedProgram;
import dev.widetrail.framework.internal.cc.CCompiler;
import dev.widetrail.framework.internal.cc.NativeProgram;
import dev.widetrail.framework.internal.engine.CompiledDesign;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.ReferenceBlocks;
import dev.widetrail.framework.internal.engine.SpnCipher;
import dev.widetrail.framework.internal.table.TableProgram;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The engines of one design, each made when it is first keyed. The design alone holds them, so
 * their classes are unloaded when it goes.
 */
public final class Engines {
  private static final Supplier<CCompiler> COMPILER =
      Suppliers.memoize(() -> new CCompiler(System.getenv()));

  private final Design design;
  private final SpnCipher.Factory reference;
  private final SpnCipher.Factory table;
  private final SpnCipher.Factory bitsliced;
  private final SpnCipher.Factory compiled;

  public Engines(Design design) {
    this.design = design;
    this.reference = inBothDirections(encrypting -> ReferenceBlocks.of(design, encrypting));
    this.table = inBothDirections(encrypting -> generate(design, encrypting, TableProgram::of));
    this.bitsliced =
        inBothDirections(encrypting -> generate(design, encrypting, BitslicedProgram::new));
    this.compiled =
        inBothDirections(
            encrypting ->
                generate(design, encrypting, pipeline -> new NativeProgram(pipeline, compiler())));
  }

  public SpnCipher newCipher(Engine engine) {
    return new SpnCipher(
        design,
        engine.name(),
        switch (engine) {
          case REFERENCE -> reference;
          case TABLE -> table;
          case BITSLICED -> bitsliced;
        });
  }

  public SpnCipher newNativeCipher() {
    return new SpnCipher(design, "C (" + compiler() + ")", compiled);
  }

  public static CCompiler compiler() {
    return COMPILER.get();
  }

  private static SpnCipher.Factory inBothDirections(Function<Boolean, CompiledDesign> make) {
    Supplier<CompiledDesign> forwards = Suppliers.memoize(() -> make.apply(true));
    Supplier<CompiledDesign> backwards = Suppliers.memoize(() -> make.apply(false));
    return (encrypting, added) -> (encrypting ? forwards : backwards).get().withKeys(added);
  }

  private static CompiledDesign generate(
      Design design, boolean encrypting, Function<Pipeline, CompiledDesign> generator) {
    Pipeline pipeline = new Pipeline(design, encrypting);
    CompiledDesign program = generator.apply(pipeline);
    return added -> program.withKeys(pipeline.keys(added));
  }
}
