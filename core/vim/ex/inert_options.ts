/**
 * Vim's options that Jute lacks. Scripts set and read them, and nothing follows. One that Jute gains
 * needs no change here: the real option wins.
 */
import { lazy } from "../../base/lazy.ts";
import type { Option, OptionValue, Scope } from "../../engine/options/option.ts";

// Each is a name, its short form, and after `=` its default. With `==`, Jute always behaves as that
// value says, so the option cannot be changed.
const SWITCHES = {
  global: `allowrevins,ari altkeymap,akm antialias,anti arabicshape,arshape=1
    autoshelldir,asd ballooneval,beval
    balloonevalterm,bevalterm cdhome,cdh compatible,cp==0 cscoperelative,csre cscopetag,cst
    cscopeverbose,csverb edcompatible,ed emoji,emo=1 errorbells,eb
    esckeys,ek=1 fileignorecase,fic fkmap,fk fsync,fs=1 guipty hkmap,hk hkmapp,hkp icon
    imcmdline,imc imdisable,imd insertmode,im langnoremap,lnr langremap,lrm=1 lazyredraw,lz==1
    modelineexpr,mle more=1 mousefocus,mousef mousehide,mh mousemoveevent,mousemev prompt=1
    remap=1 restorescreen,rs revins,ri ruler,ru==1 scrollfocus,scf secure shellslash,ssl
    shelltemp,stmp=1 showcmd,sc==1 showfulltag,sft showmode,smd==1 tagbsearch,tbs=1
    termbidi,tbidi terse textauto,ta=1 title ttimeout==1
    ttybuiltin,tbi=1 ttyfast,tf==1 visualbell,vb warn=1 weirdinvert,wiv
    wildmenu,wmnu==1 writeany,wa xtermcodes=1`,
  buffer: `endoffile,eof
    shortname,sn swapfile,swf==0 textmode,tx undofile,udf==1`,
  window: "arabic,arab rightleft,rl smoothscroll,sms spell",
};

const NUMBERS = {
  global: `aleph,al=224 balloondelay,bdlay=600 cmdwinheight,cwh=7 cscopepathcomp,cspc
    cscopetagorder,csto guiheadroom,ghr helpheight,hh=20
    imstyle,imst linespace,lsp maxcombine,mco=2 maxmapdepth,mmd=1000
    maxmempattern,mmp=1000 maxmemtot,mmt menuitems,mis=25 mousetime,mouset=500
    pumheight,ph pumwidth,pw=15 pyxversion,pyx redrawtime,rdt=2000
    regexpengine,re scrolljump,sj=1 tabpagemax,tpm=10 taglength,tl titlelen=85 ttimeoutlen,ttm=-1
    ttyscroll,tsl=999 undoreload,ur=10000 updatecount,uc=200 wildchar,wc=9 wildcharm,wcm
    window,wi writedelay,wd`,
  buffer: "synmaxcol,smc=3000",
  window: "conceallevel,cole",
};

const TEXTS = {
  global: `ambiwidth,ambw=single
    balloonexpr,bexpr belloff,bo==all breakat,brk browsedir,bsdir casemap,cmp
    cedit charconvert,ccv completepopup,cpp cpoptions,cpo=aABceFs
    cryptmethod,cm cscopeprg,csprg cscopequickfix,csqf debug diffexpr,dex directory,dir
    display,dy encoding,enc==utf-8
    foldclose,fcl foldopen,fdo guicursor,gcr guifont,gfn
    guifontset,gfs guifontwide,gfw guiligatures,gli guioptions,go guitablabel,gtl guitabtooltip,gtt
    helpfile,hf helplang,hlg highlight,hl iconstring imactivatefunc,imaf imactivatekey,imak
    imstatusfunc,imsf isident,isi=@,48-57,_,192-255
    isprint,isp=@,161-255 keyprotocol,kpc langmenu,lm luadll makeef,mef
    makeencoding,menc mkspellmem,msm mousemodel,mousem=extend mouseshape,mouses
    patchexpr,pex patchmode,pm perldll previewpopup,pvp printdevice,pdev printencoding,penc
    printexpr,pexpr printfont,pfn printheader,pheader printmbcharset,pmbcs printmbfont,pmbfn
    printoptions,popt pythondll pythonhome pythonthreedll pythonthreehome
    renderoptions,rop rubydll rulerformat,ruf scrollopt,sbo=ver,jump
    shellcmdflag,shcf=-c shellpipe,sp shellquote,shq shellredir,srr=>%s
    shellxescape,sxe shellxquote,sxq shortmess,shm=filnxtToOS showcmdloc,sloc=last spellsuggest,sps
    splitkeep,spk=cursor swapsync,sws term=xterm-256color
    termencoding,tenc==utf-8 titleold titlestring toolbar,tb toolbariconsize,tbis ttymouse,ttym
    ttytype,tty undodir,udir verbosefile,vfile viminfo,vi
    viminfofile,vif wildoptions,wop winaltkeys,wak t_Co=256`,
  buffer: `cinscopedecls,cinsd
    completeslash,csl
    key
    lispoptions,lop spellcapcheck,spc spellfile,spf
    spelllang,spl=en spelloptions,spo
    varsofttabstop,vsts vartabstop,vts`,
  window: `breakindentopt,briopt concealcursor,cocu cursorlineopt,culopt=both
    rightleftcmd,rlc
    termwinsize,tws wincolor,wcr`,
};

/** The terminal's codes, which Jute finds out for itself (`:help terminal-options`). */
const TERMINAL_CODES =
  `8b 8f 8u AB AF AL AU al BD BE bc CS CV Ce Cs cd ce cl cm cs DL Ds da db dl ds
  EC EI fd fe fs GP IE IS kb kB kD kd ke kh kI kl kN kP kr ks ku k1 k2 k3 k4 k5 k6 k7 k8 k9 le mb md me
  mr ms nd op PE PS RB RC RF RI RK RS RT RV Ri SC SH SI SR ST Sb Sf Si se so sr TE TI Te Ts te ti ts
  u7 ue Us us ut VS vb ve vi vs WP WS xn xs ZH ZR`;

/** The strings that `+=` and `-=` treat as one letter a flag; all others have commas. */
const FLAGS = ["cpoptions", "guioptions", "shortmess", "concealcursor", "breakat"];
const PLAIN = /(?:expr|func|prg|string|format|label|pat|line|font|text)$|^t_/;

export interface InertOption extends Option {
  readonly isFixed: boolean;
}

function define(
  entry: string,
  scope: Scope,
  read: (text: string) => OptionValue,
): [string, InertOption] {
  const [, names, sign, text] = /^([^=]*)(=?=?)(.*)$/.exec(entry)!;
  const [name, ...aliases] = names.split(",");
  const initial = read(text);
  const isList = typeof initial === "string" && !PLAIN.test(name);
  const list = !isList ? undefined : FLAGS.includes(name) ? "letters" : "commas";
  const min = Number.MIN_SAFE_INTEGER;
  return [name, {
    help: "",
    aliases,
    scope,
    initial,
    list,
    min,
    inert: true,
    isFixed: sign === "==",
  }];
}

function defineAll(
  table: Partial<Record<Scope, string>>,
  read: (text: string) => OptionValue,
): [string, InertOption][] {
  return Object.entries(table).flatMap(([scope, entries]) =>
    entries.split(/\s+/).map((entry) => define(entry, scope as Scope, read))
  );
}

export const inertOptions = lazy((): Readonly<Record<string, InertOption>> =>
  Object.fromEntries([
    ...defineAll(SWITCHES, (text) => text === "1"),
    ...defineAll(NUMBERS, Number),
    ...defineAll(TEXTS, String),
    ...defineAll({ global: TERMINAL_CODES.replace(/\w+/g, "t_$&") }, String),
  ])
);
