// The native methods of Library.java. It declares the few parts of JNI that it uses, since a Java
// runtime has no jni.h.
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>

typedef void *object;
typedef const struct functions *const *env;

// The specification fixes each function's place in this table.
struct functions {
  void *first[167];
  object (*NewStringUTF)(env, const char *);
  void *later[54];
  void *(*GetPrimitiveArrayCritical)(env, object, void *);
  void (*ReleasePrimitiveArrayCritical)(env, object, void *, int32_t);
};

enum { UNCHANGED = 2 };

#define NATIVE(name) Java_dev_widetrail_framework_internal_cc_Library_##name

int64_t NATIVE(open)(env jni, object class, object path) {
  char *name = (*jni)->GetPrimitiveArrayCritical(jni, path, NULL);
  void *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
  (*jni)->ReleasePrimitiveArrayCritical(jni, path, name, UNCHANGED);
  return (intptr_t) library;
}

int64_t NATIVE(entry)(env jni, object class, int64_t library) {
  return (intptr_t) dlsym((void *) (intptr_t) library, "entry");
}

object NATIVE(error)(env jni, object class) {
  return (*jni)->NewStringUTF(jni, dlerror());
}

void NATIVE(close)(env jni, object class, int64_t library) {
  dlclose((void *) (intptr_t) library);
}

void NATIVE(call)(env jni, object class, int64_t entry, object keys, object in, int32_t in_offset,
                  object out, int32_t out_offset, int32_t blocks) {
  typedef void function(const uint64_t *, const uint8_t *, uint8_t *, size_t);
  uint64_t *key_words = (*jni)->GetPrimitiveArrayCritical(jni, keys, NULL);
  uint8_t *from = (*jni)->GetPrimitiveArrayCritical(jni, in, NULL);
  uint8_t *to = (*jni)->GetPrimitiveArrayCritical(jni, out, NULL);
  ((function *) (intptr_t) entry)(key_words, from + in_offset, to + out_offset, blocks);
  (*jni)->ReleasePrimitiveArrayCritical(jni, out, to, 0);
  (*jni)->ReleasePrimitiveArrayCritical(jni, in, from, UNCHANGED);
  (*jni)->ReleasePrimitiveArrayCritical(jni, keys, key_words, UNCHANGED);
}
