/* Parts of Windows that Wine 8 lacks. They are for testing only, and are never shipped. */
#include <windows.h>

#define EXPORT __declspec(dllexport)
#define FAILS(name) EXPORT void *name(void) { return NULL; }

#if defined(bcryptprimitives)
/* Random numbers for libraries written in Rust. */
BOOLEAN WINAPI SystemFunction036(void *bytes, ULONG count);
EXPORT BOOL WINAPI ProcessPrng(void *bytes, SIZE_T count) { return SystemFunction036(bytes, count); }

#elif defined(icuuc)
/* Qt's rarer text encodings. */
FAILS(UCNV_FROM_U_CALLBACK_SUBSTITUTE) FAILS(UCNV_TO_U_CALLBACK_SUBSTITUTE)
FAILS(ucnv_open) FAILS(ucnv_close) FAILS(ucnv_reset) FAILS(ucnv_getMaxCharSize)
FAILS(ucnv_getName) FAILS(ucnv_getStandardName) FAILS(ucnv_getAvailableName) FAILS(ucnv_countAvailable)
FAILS(ucnv_toUnicode) FAILS(ucnv_getToUCallBack) FAILS(ucnv_setToUCallBack)
FAILS(ucnv_toUCountPending) FAILS(ucnv_cbToUWriteUChars)
FAILS(ucnv_fromUnicode) FAILS(ucnv_getFromUCallBack) FAILS(ucnv_setFromUCallBack)
FAILS(ucnv_fromUCountPending) FAILS(ucnv_cbFromUWriteUChars)

#elif defined(mscms)
/* The screen's colour profile. */
FAILS(OpenColorProfileW) FAILS(CloseColorProfile) FAILS(GetColorProfileFromHandle)
FAILS(WcsCreateIccProfile)
#endif
