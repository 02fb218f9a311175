//! The characters that pdflatex can set with the packages in use, and what they are called.

/// Each word is a symbol, then its spelling in math mode. One string is far smaller than a table.
const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
μ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ℕ\mathbb{N} ℤ\mathbb{Z} ℝ\mathbb{R} 𝔹\mathbb{B}
𝒟\mathcal{D} ℓ\ell ∅\emptyset ⊥\bot ⊤\top ∞\infty ∀\forall ∃\exists ¬\neg □\square …\ldots ⋯\cdots ·\,{\cdot}\,
⟨\langle ⟩\rangle ⟦\llbracket ⟧\rrbracket ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil {\{ }\} #\#
′{}' ″{}'' ‴{}''' ẑ\hat{z} ₖ{}_k ₙ{}_n ᵏ{}^{k} ⁿ{}^{n} ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9";

/// The same for relations and operators, around which TeX puts its own space.
const SPACED: &str = r"→\rightarrow ←\leftarrow ↔\leftrightarrow ↦\mapsto ↪\hookrightarrow ⇒\Rightarrow
⇐\Leftarrow ⇔\Leftrightarrow ⇓\Downarrow ↓\downarrow ⇝\rightsquigarrow ⇉\rightrightarrows ⇛\Rrightarrow
⟶\longrightarrow ⟹\Longrightarrow ⊢\vdash ⊨\vDash ∈\in ∉\notin ⊆\subseteq ⊂\subset ⊑\sqsubseteq ≠\neq ≤\leq
≥\geq ≡\equiv ≢\not\equiv ≈\approx ∼\sim |\mid −- ×\times ÷\div ±\pm ∘\circ ⊕\oplus ⊗\otimes ⊙\odot
∧\wedge ∨\vee ∪\cup ∩\cap ∖\setminus ▷\triangleright ⋈\bowtie ⋆\star ∗\ast ++ == << >> :: ,,";

fn look_up(table: &'static str, letter: char) -> Option<&'static str> {
    if letter.is_ascii_alphanumeric() || letter == ' ' {
        return None;
    }
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(letter))
}

pub(super) fn in_math(letter: char) -> Option<&'static str> {
    look_up(SPACED, letter).or_else(|| look_up(MATH, letter))
}

pub(super) fn is_spaced(letter: char) -> bool {
    look_up(SPACED, letter).is_some()
}

/// The spelling in text mode of what cannot be typed as itself.
pub(super) fn in_text(letter: char) -> Option<&'static str> {
    Some(match letter {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '"' => r"\textquotedbl{}",
        '\'' => r"\textquotesingle{}",
        '`' | 'ˋ' => r"\textasciigrave{}",
        '_' => r"\_",
        '%' => r"\%",
        '$' => r"\$",
        '&' => r"\&",
        '#' => r"\#",
        '{' => r"\{",
        '}' => r"\}",
        '…' => r"\ldots{}",
        '\u{A0}' => "~",
        '\u{202F}' => r"\,",
        '\u{2003}' => r"\quad{}",
        _ => return None,
    })
}

pub(in crate::export) fn can_set(letter: char) -> bool {
    let is_latin = matches!(letter, ' '..='~' | '¡'..='ž') && !"\u{AD}ĦħĸĿŀŉŦŧ".contains(letter);
    is_latin || "‘’“”–—€".contains(letter) || in_text(letter).or_else(|| in_math(letter)).is_some()
}
