; installer.py gives VERSION, WORK, OUT, PROGRAM and PYTHON.
; The plant's data is in each user's profile or on a server. Nothing here touches it.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel admin
SetCompressor zlib
Name "Millmark ${VERSION}"
OutFile "${OUT}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Millmark
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "Millmark setup"
VIAddVersionKey LegalCopyright "MIT licence"

!include MUI2.nsh
!include FileFunc.nsh
!include Sections.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Millmark"
!define HOME "$INSTDIR\${PROGRAM}"
!define MUI_ICON "${WORK}/main/${PROGRAM}/millmark.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the program. The plant's data stays."

!insertmacro MUI_PAGE_LICENSE "${WORK}/main/${PROGRAM}/licences/LICENSE"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Shortcut PATH ARGUMENTS
    CreateShortcut "${PATH}.lnk" "$INSTDIR\millmark-window.exe" "${ARGUMENTS}" "${HOME}\millmark.ico"
!macroend

; Half-replaced files would break a running line. Windows lets nobody write to a loaded library.
!macro RemoveProgram
    ${If} ${FileExists} "${HOME}\${PYTHON}.dll"
        ClearErrors
        FileOpen $0 "${HOME}\${PYTHON}.dll" a
        ${If} ${Errors}
            MessageBox MB_ICONSTOP "Millmark is running. Close it, and try again." /SD IDOK
            SetErrorLevel 2
            Quit
        ${EndIf}
        FileClose $0
    ${EndIf}
    RMDir /r "${HOME}"
    Delete "$SMPROGRAMS\Millmark.lnk"
    Delete "$SMPROGRAMS\Millmark demo.lnk"
    Delete "$SMSTARTUP\Millmark.lnk"
!macroend

Section Millmark Main
    SectionIn RO
    !insertmacro RemoveProgram
    SetOutPath "$INSTDIR"
    File /r "${WORK}/main/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    SetOutPath "$DOCUMENTS"
    !insertmacro Shortcut "$SMPROGRAMS\Millmark" ""
    !insertmacro Shortcut "$SMPROGRAMS\Millmark demo" demo
    WriteRegStr HKLM "${KEY}" DisplayName Millmark
    WriteRegStr HKLM "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKLM "${KEY}" DisplayIcon "${HOME}\millmark.ico"
    WriteRegStr HKLM "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKLM "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKLM "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegStr HKLM "${KEY}" TRAINING 0
    WriteRegStr HKLM "${KEY}" LOGON 0
SectionEnd

Section "Training" TRAINING
    SetOutPath "$INSTDIR"
    File /r "${WORK}/training/*"
    WriteRegStr HKLM "${KEY}" TRAINING 1
SectionEnd

Section /o "Start at log-on" LOGON
    SetOutPath "$DOCUMENTS"
    CreateDirectory "$SMSTARTUP"
    !insertmacro Shortcut "$SMSTARTUP\Millmark" ""
    WriteRegStr HKLM "${KEY}" LOGON 1
SectionEnd

!insertmacro MUI_FUNCTION_DESCRIPTION_BEGIN
!insertmacro MUI_DESCRIPTION_TEXT ${Main} "Reads, checks and reviews pieces, and talks to the PLC."
!insertmacro MUI_DESCRIPTION_TEXT ${TRAINING} "TensorFlow, to teach Millmark a plant on this computer."
!insertmacro MUI_DESCRIPTION_TEXT ${LOGON} "Opens the window whenever someone logs on."
!insertmacro MUI_FUNCTION_DESCRIPTION_END

; /NAME=0 or /NAME=1 goes before the choice of the last installation.
!macro Choose NAME
    ReadRegStr $0 HKLM "${KEY}" ${NAME}
    ClearErrors
    ${GetOptions} "$CMDLINE" "/${NAME}=" $1
    ${IfNot} ${Errors}
        StrCpy $0 $1 1
    ${EndIf}
    ${If} $0 == 1
        !insertmacro SelectSection ${${NAME}}
    ${ElseIf} $0 == 0
        !insertmacro UnselectSection ${${NAME}}
    ${EndIf}
!macroend

Function .onInit
    SetRegView 64
    SetShellVarContext all
    ${If} $INSTDIR == ""
        ReadRegStr $INSTDIR HKLM "${KEY}" InstallLocation
    ${EndIf}
    ${If} $INSTDIR == ""
        StrCpy $INSTDIR "$PROGRAMFILES64\Millmark"
    ${EndIf}
    !insertmacro Choose TRAINING
    !insertmacro Choose LOGON
FunctionEnd

Section Uninstall
    SetRegView 64
    SetShellVarContext all
    !insertmacro RemoveProgram
    Delete "$INSTDIR\millmark.exe"
    Delete "$INSTDIR\millmark-window.exe"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR" ; only if nobody has put anything there
    DeleteRegKey HKLM "${KEY}"
SectionEnd
