//! Text in, feedback out.

mod diagnoses;
mod generated;
mod reading;

use petitpas_view::{Browsing, Style};

use super::{Answer, Feedback, Grade, Prompt, Question, Task};
use crate::{Locale, Run, Semantics, Source};

/// A question of a finished run.
struct Asked {
    run: Run,
    question: Question,
}

/// The first question on a program, which may be preceded by its state and `|`.
fn ask(semantics: &str, task: Task, program: &str) -> Asked {
    let (state, program) = program.split_once(" | ").unwrap_or(("", program));
    let source = Source::new(program).with_state(state).with_max_steps(500);
    let mut run = Run::new(Semantics::find(semantics).unwrap(), &source).unwrap();
    run.finish();
    Asked { question: run.first_question(task).unwrap(), run }
}

fn questions(run: &Run, task: Task) -> impl Iterator<Item = Question> {
    std::iter::successors(run.first_question(task), |&question| run.question_after(question))
}

impl Asked {
    fn skip(self, count: usize) -> Asked {
        let question = questions(&self.run, self.question.task).nth(count).unwrap();
        Asked { question, ..self }
    }

    fn prompt(&self) -> Prompt {
        self.run.prompt(self.question, &Browsing::default(), &Style::new(Locale::En)).unwrap()
    }

    /// Also checks that French has its own words for it.
    fn mark(&self, answer: Answer) -> Feedback {
        let [en, fr] = [Locale::En, Locale::Fr]
            .map(|locale| self.run.mark(self.question, &answer, &Style::new(locale)).unwrap());
        assert!(en.grade == fr.grade && en.message != fr.message, "{}", en.message);
        en
    }

    #[track_caller]
    fn accepts(&self, text: &str) {
        let feedback = self.mark(Answer::Text(text.into()));
        assert_eq!(feedback.grade, Grade::Right, "{text}: {}", feedback.message);
    }

    #[track_caller]
    fn refuses(&self, answer: Answer, expected: &str) {
        let feedback = self.mark(answer);
        assert_eq!(feedback.grade, Grade::Wrong, "{}", feedback.message);
        assert!(feedback.message.to_string().contains(expected), "{}", feedback.message);
    }

    #[track_caller]
    fn diagnoses(&self, text: &str, expected: &str) {
        self.refuses(Answer::Text(text.into()), expected);
    }

    /// `marked` is the answer, with the place that the feedback should point at between `«` and `»`.
    #[track_caller]
    fn points_at(&self, marked: &str, grade: Grade, expected: &str) {
        let feedback = self.mark(Answer::Text(marked.replace(['«', '»'], "")));
        let place = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        assert_eq!(
            (feedback.grade, feedback.place.map(|span| span.range())),
            (grade, Some(place)),
            "{}",
            feedback.message
        );
        assert!(feedback.message.to_string().contains(expected), "{}", feedback.message);
    }

    fn target(&self, phrase: &str) -> Answer {
        Answer::Target(self.prompt().targets.iter().position(|target| target.to_string() == phrase).unwrap())
    }
}
