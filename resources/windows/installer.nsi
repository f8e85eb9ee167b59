; The installer, for one user and so without an administrator. scripts/windows/package.sh defines
; VERSION, OUTPUT, FILES (the folder to install) and REMOVAL (the lines that delete those files).
Unicode true
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Setpiece"
!define EDITOR "$INSTDIR\setpiece.exe"

Name Setpiece
OutFile "${OUTPUT}"
BrandingText "Setpiece ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Setpiece"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!define MUI_ICON setpiece.ico
!define MUI_UNICON setpiece.ico
!define MUI_DIRECTORYPAGE_TEXT_TOP "Setpiece will be installed for you alone, in this folder. \
    It gets an entry in the Start menu, and opens .hson and .hjson files on a double click."
!define MUI_FINISHPAGE_RUN "${EDITOR}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Setpiece will be removed. Your levels and settings stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro EachLevelExtension ACTION
    !insertmacro ${ACTION} .hson Setpiece.Level
    !insertmacro ${ACTION} .hjson Setpiece.Level
!macroend

; Windows sees only the last part of .set.xml and .ar.00.
!macro EachGameExtension ACTION
    !insertmacro ${ACTION} .gedit Setpiece.GameFile
    !insertmacro ${ACTION} .xml Setpiece.GameFile
    !insertmacro ${ACTION} .orc Setpiece.GameFile
    !insertmacro ${ACTION} .set Setpiece.GameFile
    !insertmacro ${ACTION} .pac Setpiece.GameFile
    !insertmacro ${ACTION} .ar Setpiece.GameFile
    !insertmacro ${ACTION} .arl Setpiece.GameFile
    !insertmacro ${ACTION} .00 Setpiece.GameFile
!macroend

!macro DescribeType TYPE TITLE
    WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "${TITLE}"
    WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "${EDITOR},0"
    WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"${EDITOR}" "%1"'
!macroend

!macro Offer EXTENSION TYPE
    WriteRegStr HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" ${TYPE} ""
!macroend

!macro Withdraw EXTENSION TYPE
    DeleteRegValue HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" ${TYPE}
!macroend

!macro Take EXTENSION TYPE
    !insertmacro Offer ${EXTENSION} ${TYPE}
    ReadRegStr $0 HKCU "${CLASSES}\${EXTENSION}" ""
    ${If} $0 != ${TYPE}
        WriteRegStr HKCU "${CLASSES}\${TYPE}" "Before${EXTENSION}" $0
        WriteRegStr HKCU "${CLASSES}\${EXTENSION}" "" ${TYPE}
    ${EndIf}
!macroend

; An extension that another program has taken since stays with it.
!macro GiveBack EXTENSION TYPE
    !insertmacro Withdraw ${EXTENSION} ${TYPE}
    ReadRegStr $0 HKCU "${CLASSES}\${EXTENSION}" ""
    ReadRegStr $1 HKCU "${CLASSES}\${TYPE}" "Before${EXTENSION}"
    ${If} $0 == ${TYPE}
        DeleteRegValue HKCU "${CLASSES}\${EXTENSION}" ""
        ${If} $1 != ""
            WriteRegStr HKCU "${CLASSES}\${EXTENSION}" "" $1
        ${EndIf}
    ${EndIf}
!macroend

!macro TellExplorer
    ; SHCNE_ASSOCCHANGED
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

; Both programs load this library, and a loaded one cannot be opened for writing.
!macro WaitUntilClosed
    ${DoWhile} ${FileExists} "$INSTDIR\Qt6Core.dll"
        ClearErrors
        FileOpen $0 "$INSTDIR\Qt6Core.dll" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
                "Setpiece is running. Save your work, close it, and retry." /SD IDCANCEL IDRETRY`
            Abort "Setpiece is running, so nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

Section Install
    !insertmacro WaitUntilClosed
    ; The older version knows which files were its own.
    ReadRegStr $0 HKCU "${UNINSTALL_KEY}" InstallLocation
    ${If} $0 == $INSTDIR
        ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
    ${EndIf}

    SetOutPath $INSTDIR
    File /r "${FILES}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Setpiece.lnk" "${EDITOR}"

    !insertmacro DescribeType Setpiece.Level "HSON level"
    !insertmacro DescribeType Setpiece.GameFile "Game file"
    !insertmacro EachLevelExtension Take
    !insertmacro EachGameExtension Offer
    !insertmacro TellExplorer

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName Setpiece
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${EDITOR}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro WaitUntilClosed
    !insertmacro EachLevelExtension GiveBack
    !insertmacro EachGameExtension Withdraw
    DeleteRegKey HKCU "${CLASSES}\Setpiece.Level"
    DeleteRegKey HKCU "${CLASSES}\Setpiece.GameFile"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro TellExplorer

    ; By name, since someone may keep levels in this folder.
    Delete "$SMPROGRAMS\Setpiece.lnk"
    !include "${REMOVAL}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir $INSTDIR
SectionEnd
