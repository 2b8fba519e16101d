/** The files that configure programs, and git's own. */
import type { Language } from "../entry.ts";
import {
  aliases,
  BRACKETS,
  DASHES,
  extensions,
  files,
  HASH,
  line,
  LOOSE,
  PROSE,
  SEMICOLON,
  SLASHES,
  textmate,
  type,
} from "./parts.ts";
import * as own from "./text_lexicons.ts";

const INI = textmate("ini");
/** Each line is a name with its values. */
const DIRECTIVES = { ...textmate(own.DIRECTIVES), ...HASH };

export const SETTINGS: readonly Language[] = [
  type(
    "gitcommit",
    "",
    HASH,
    PROSE,
    files("COMMIT_EDITMSG MERGE_MSG TAG_EDITMSG SQUASH_MSG NOTES_EDITMSG EDIT_DESCRIPTION"),
    {
      lspId: "git-commit",
      textwidth: 72,
      hasLists: true,
    },
  ),
  type("gitrebase", "", HASH, files("git-rebase-todo"), { lspId: "git-rebase" }),
  type(
    "jjdescription",
    "",
    textmate({ quotes: "" }),
    line("JJ:"),
    PROSE,
    extensions("jjdescription"),
    { textwidth: 72 },
  ),
  type("hgcommit", "", textmate({ quotes: "" }), line("HG:"), PROSE, {
    paths: /\/hg-editor-[^/]*\.txt$/,
  }),
  type("gitconfig", "Git Config", INI, HASH, {
    tabs: "usual",
    paths: /(?:\.git(?:\/modules\/.*)?|\/git)\/config(?:\.worktree)?$|\/etc\/gitconfig$/,
  }),
  type("gitignore", "Ignore List", textmate(own.GLOBS), HASH, {
    paths: /\.git\/info\/(?:exclude|sparse-checkout)$|\/git\/ignore$/,
    otherPaths: /\/\.[\w-]*ignore$/,
  }),
  type("gitattributes", "Git Attributes", textmate(own.GLOBS), HASH, {
    paths: /(?:\.git\/info|\/git)\/attributes$/,
  }),
  type("gitrevlist", "Git Revision List", DIRECTIVES),
  type("mailmap", "", textmate({ patterns: { string: /<[^<>]*>/ } }), HASH, files(".mailmap")),
  type("codeowners", "CODEOWNERS", textmate("codeowners"), HASH),
  type("diff", "Diff", extensions("diff patch rej")),
  type(
    "dosini",
    "INI",
    INI,
    SEMICOLON,
    aliases("ini"),
    extensions("ini repo wrap"),
    files("setup.cfg pip.conf pacman.conf smb.conf yum.conf php-fpm.conf mimeapps.list .hgrc hgrc"),
    { lspId: "ini" },
  ),
  type("cfg", "", INI, HASH, extensions("cfg cnf")),
  type("editorconfig", "EditorConfig", INI, HASH),
  type("npmrc", "NPM Config", INI, HASH),
  type("jproperties", "Java Properties", INI, HASH, extensions("properties"), {
    lspId: "properties",
  }),
  type("env", "Dotenv", textmate("dotenv"), HASH, files(".flaskenv"), {
    otherPaths: /\/\.env[-.][^/]*$/,
  }),
  type("desktop", "desktop", textmate("desktop"), HASH, extensions("directory")),
  type(
    "systemd",
    "",
    textmate("systemd"),
    HASH,
    extensions(
      "service socket timer mount automount swap target path slice netdev network link nspawn container",
    ),
    {
      paths: /\/systemd\/.*\.conf$|\.(?:service|socket|timer)\.d\/[^/]+\.conf$/,
    },
  ),
  type("registry", "Windows Registry Entries", textmate("reg"), SEMICOLON),
  type("sshconfig", "SSH Config", DIRECTIVES, textmate(own.SSH), {
    paths: /\/\.ssh\/(?:config|.*\.conf|config\.d\/[^/]+)$|\/ssh_config\.d\/[^/]+$/,
  }),
  type("sshdconfig", "", DIRECTIVES, textmate(own.SSH), files("sshd_config"), {
    paths: /\/sshd_config\.d\/[^/]+$/,
  }),
  type("nginx", "Nginx", DIRECTIVES, BRACKETS, {
    paths:
      /nginx[^/]*\.conf(?:\.template)?$|\/nginx\/(?:.*\.conf|sites-\w+\/[^/]+|\w+_params|mime\.types)$/,
  }),
  type("apache", "ApacheConf", DIRECTIVES, {
    paths: /\/(?:apache2?|httpd)\/(?:.*\.conf|sites-\w+\/[^/]+)$/,
  }),
  type("caddy", "Caddyfile", DIRECTIVES, BRACKETS, { tabs: "usual" }),
  type("haproxy", "HAProxy", DIRECTIVES),
  type("bird", "", textmate("bird2"), HASH, BRACKETS, files("bird.conf bird6.conf")),
  type("nftables", "", DIRECTIVES, BRACKETS, extensions("nft"), files("nftables.conf")),
  type("tmux", "", DIRECTIVES, extensions("tmux"), files("tmux.conf .tmux.conf"), {
    paths: /\/\.?tmux[^/]*\.conf(?:\.local)?$/,
  }),
  type("i3config", "", DIRECTIVES, LOOSE, { paths: /\/\.?i3\/config$/ }),
  type("swayconfig", "", DIRECTIVES, LOOSE, { paths: /\/\.?sway\/config(?:\.d\/[^/]+)?$/ }),
  type("kitty", "", DIRECTIVES, files("kitty.conf"), { paths: /\/kitty\/[^/]+\.conf$/ }),
  type("ghostty", "", DIRECTIVES, extensions("ghostty"), { paths: /\/ghostty\/config$/ }),
  type("rasi", "", textmate("scss"), SLASHES, BRACKETS, extensions("rasi")),
  type(
    "hyprlang",
    "",
    files("hyprland.conf hyprlock.conf hypridle.conf hyprpaper.conf"),
    DIRECTIVES,
    BRACKETS,
    { paths: /\/hypr\/[^/]+\.conf$/ },
  ),
  type("readline", "Readline Config", DIRECTIVES),
  type("muttrc", "", DIRECTIVES, files(".muttrc muttrc .neomuttrc neomuttrc")),
  type("nanorc", "nanorc", DIRECTIVES),
  type("dircolors", "dircolors", DIRECTIVES),
  type("wget", "Wget Config", files("wgetrc"), DIRECTIVES),
  type(
    "xdefaults",
    "",
    textmate(own.FIELDS),
    line("!"),
    files(".Xresources .Xdefaults Xresources"),
  ),
  type("crontab", "crontab", textmate(own.CRONTAB), HASH, {
    otherPaths: /\/crontab\.[^/]*$|\/cron\.d\/[^/]+$|\/crontab\.[^/]+\/crontab$/,
  }),
  type("fstab", "", DIRECTIVES, files("fstab mtab crypttab")),
  type("hosts", "Hosts File", DIRECTIVES),
  type("resolv", "", DIRECTIVES, files("resolv.conf")),
  type("sysctl", "", DIRECTIVES, files("sysctl.conf"), { paths: /\/sysctl\.d\/[^/]+\.conf$/ }),
  type("dnsmasq", "", DIRECTIVES, files("dnsmasq.conf"), { paths: /\/dnsmasq\.d\/[^/]+$/ }),
  type(
    "named",
    "",
    DIRECTIVES,
    SLASHES,
    BRACKETS,
    files("named.conf named.conf.local named.conf.options rndc.conf"),
  ),
  type("openvpn", "", DIRECTIVES, extensions("ovpn")),
  type("pamconf", "", DIRECTIVES, files("pam.conf"), { paths: /\/pam\.d\/[^/]+$/ }),
  type("services", "", DIRECTIVES, { paths: /\/etc\/(?:services|protocols)$/ }),
  type("passwd", "", textmate(own.COLONS), { paths: /\/etc\/(?:passwd|shadow)(?:-|\.edit)?$/ }),
  type("group", "", textmate(own.COLONS), { paths: /\/etc\/g(?:roup|shadow)(?:-|\.edit)?$/ }),
  type("sshknownhosts", "", textmate(own.KEYS), HASH, files("known_hosts ssh_known_hosts")),
  type("sshauthorizedkeys", "", textmate(own.KEYS), HASH, files("authorized_keys")),
  type("pem", "", textmate(own.KEYS), extensions("pem crt csr")),
  type("ldif", "", textmate(own.FIELDS), HASH, extensions("ldif")),
  type("sudoers", "", DIRECTIVES, files("sudoers sudoers.tmp"), {
    otherPaths: /\/sudoers\.d\/[^/]+$/,
  }),
  type("udevrules", "", DIRECTIVES, extensions("rules")),
  type("bindzone", "DNS Zone", textmate(own.ZONE), SEMICOLON),
  type("robots", "Robots Exclusion Rules", textmate(own.FIELDS), HASH),
  type("procfile", "Procfile", textmate(own.FIELDS), HASH),
  type("requirements", "Pip Requirements", textmate(own.REQUIREMENTS), HASH, {
    paths: /\/(?:[\w-]+-)?(?:requirements|constraints)(?:[-_./][\w-]+)?\.(?:txt|in)$/,
  }),
  type("cabal", "Cabal Config", textmate(own.FIELDS), DASHES),
  type("debcontrol", "Debian Package Control File", textmate(own.FIELDS), HASH, {
    paths: /\/debian\/(?:control|copyright)$/,
  }),
  type("debsources", "", DIRECTIVES, files("sources.list"), {
    paths: /\/sources\.list\.d\/[^/]+\.list$/,
  }),
  type("deb822sources", "", textmate(own.FIELDS), HASH, extensions("sources")),
  type("debchangelog", "", textmate(own.CHANGELOG), { paths: /\/debian\/changelog(?:\.dch)?$/ }),
  type("pymanifest", "", DIRECTIVES, files("MANIFEST.in")),
  type("spec", "RPM Spec", textmate(own.FIELDS), HASH, extensions("spec")),
  type("pkgconfig", "pkg-config", textmate(own.FIELDS), HASH, extensions("pc")),
  type("nsis", "NSIS", DIRECTIVES, SEMICOLON),
  type("qmldir", "", textmate("qmldir"), HASH, files("qmldir")),
  type("conf", "", files(".ripgreprc"), DIRECTIVES, LOOSE, extensions("conf")),
];
